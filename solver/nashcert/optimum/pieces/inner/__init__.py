"""One agent's branch and bound under any rules. Its tree is that agent's part of the proof."""
