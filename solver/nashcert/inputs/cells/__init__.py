"""Bytes to cells: text, Markdown, workbooks and JSON records become a grid, in which nothing has a meaning yet."""
