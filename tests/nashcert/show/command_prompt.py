"""A model of what a program receives from a line typed at the Windows Command Prompt. It does not run cmd.exe.

The prompt expands %NAME%, %NAME:old=new% and %NAME:~1,2% if NAME is defined, and leaves them if not. Then, outside
double quotes, a caret makes the next character plain, and & | < > are operators. The program splits what is left by the
rules of Microsoft's C runtime for quotes and backslashes.
"""

import re

_VARIABLE = re.compile("%(PATH|OS|CD)(:[^%]*)?%", re.I)


def arguments(line):
    return _split(_without_carets(_VARIABLE.sub("expanded", line)))


def _without_carets(line):
    kept, quoted, chars = "", False, iter(line)
    for char in chars:
        if not quoted and char in "&|<>":
            raise ValueError(f"{char} is an operator")
        quoted ^= char == '"'
        kept += next(chars) if char == "^" and not quoted else char
    return kept


def _split(line):
    words, quoted = [None], False
    for token in re.findall(r'\\*"|.', line):
        if token in " \t" and not quoted:
            words.append(None)
            continue
        if token.endswith('"'):
            pairs, escaped = divmod(len(token) - 1, 2)
            quoted ^= not escaped
            token = "\\" * pairs + '"' * escaped
        words[-1] = (words[-1] or "") + token
    return [word for word in words if word is not None]
