"""`nashcert app`: a local server that takes an organiser from their file to the handouts.

It has no reading, rules or wording of results of its own. What is entered becomes flags and rules, those become
`job.toml`, and a process of its own solves that recipe.
"""

__all__ = ["serve"]


def serve(folder: str | None, port: int, browser: bool) -> int:
    """`folder` holds the jobs, or is one of them. With the port 0, the system picks a free one."""
    from .server import run  # the solving process needs no web framework

    return run(folder, port, browser)
