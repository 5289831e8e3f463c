"""One try at reading a file, which tells how far it got."""

import os
from typing import TYPE_CHECKING

import attrs

from nashcert.errors import InputError, LimitError
from nashcert.inputs import account, files, nouns
from nashcert.inputs.instance.draft import Draft
from nashcert.inputs.log import Log
from nashcert.inputs.messages import at
from nashcert.inputs.options import TABLE_FIELDS, ReadOptions, flag
from nashcert.inputs.questions import Question
from nashcert.inputs.reading import Reading
from nashcert.inputs.recipe.record import SUFFIX, Recipe
from nashcert.inputs.rules.settle import settle

if TYPE_CHECKING:
    from nashcert.inputs.rules.side import Side
    from nashcert.inputs.sheet import Sheet
    from nashcert.inputs.tables import Tables


@attrs.frozen(kw_only=True)
class Attempt:
    """Either `reading` or `error` is set."""

    reading: Reading | None = None
    error: InputError | LimitError | None = None
    questions: tuple[Question, ...] = ()
    """The open ones: first those on the layout, then those on rules."""
    recipe: Recipe | None = None
    """With the assumed answer to each of them."""
    sheet: "Sheet | None" = None
    """None if the file is no table."""


def make(source: "str | os.PathLike[str] | Recipe", options: ReadOptions) -> Attempt:
    run = _Run(source, options)
    try:
        reading = run.read()
    except (InputError, LimitError) as error:
        return Attempt(error=error, questions=run.questions, sheet=run.sheet)
    return Attempt(reading=reading, questions=reading.questions, recipe=reading.recipe, sheet=run.sheet)


class _Run:
    def __init__(self, source: "str | os.PathLike[str] | Recipe", options: ReadOptions) -> None:
        self.source = source if isinstance(source, Recipe) else os.fspath(source)
        self.saved = not isinstance(self.source, str) or self.source.lower().endswith(SUFFIX)
        self.options, self.log = options, Log()
        self.tables: Tables | None = None

    @property
    def sheet(self) -> "Sheet | None":
        return self.tables.sheet if self.tables else None

    @property
    def questions(self) -> tuple[Question, ...]:
        return () if self.saved else tuple(sorted(self.log.questions, key=lambda question: question.on_rules))

    def read(self) -> Reading:
        recipe, log = self._recipe(), self.log
        with at(files.label(recipe.file)):
            try:
                draft, sides, recipe = self._draft(recipe)
            except InputError:
                self._stop_if_blocked()  # the fault may only follow from that
                raise
            self._stop_if_blocked()
            instance, draft = settle(
                draft, sides, recipe.options.rules, log, recipe.options.decimal, nouns.parse(recipe.options.nouns)
            )
        options = recipe.options.but(rules=log.ruled.rules) if log.ruled else recipe.options
        for question in log.questions:
            if question.on_rules or not recipe.table:
                options = options.with_flags(question.options[0].flags)
        if self.saved:
            log.warnings += [f"the recipe does not say: {question}" for question in log.questions]
        log.questions = list(self.questions)
        return account.of(instance, draft, attrs.evolve(recipe, options=options), self.options.as_flags(), log)

    def _stop_if_blocked(self) -> None:
        for question in self.log.questions:
            if question.blocking:
                raise InputError(str(question))

    def _recipe(self) -> Recipe:
        if not self.saved:
            return Recipe(file=str(self.source), options=self.options)
        from nashcert.inputs.lexicon.words import given_values, key
        from nashcert.inputs.recipe import stored

        with at(files.label(self.source) if isinstance(self.source, str) else "the recipe"):
            recipe = stored.load(self.source) if isinstance(self.source, str) else self.source
            options = self.options
            if recipe.table and "=" in (options.category_values or ""):  # a later export may hold a new answer
                more = given_values(options.category_values or "")
                known = {word: meaning for word, meaning in recipe.table.words.items() if key(word) not in more}
                recipe = attrs.evolve(recipe, table=attrs.evolve(recipe.table, words=known | more))
                options = options.but(category_values=None)
            for field in TABLE_FIELDS if recipe.table else ():
                if getattr(options, field) != getattr(ReadOptions(), field):
                    raise InputError(f"{flag(field)} does not apply to a recipe; change its [table] instead")
            return attrs.evolve(recipe, options=recipe.options.merged(options))

    def _draft(self, recipe: Recipe) -> "tuple[Draft, list[Side], Recipe]":
        parsed = files.parse(recipe.file, recipe.options, self.log)
        if isinstance(parsed, Draft):
            if recipe.table:
                raise InputError("the recipe does not fit this file, which is no table")
            return parsed, [], recipe
        from nashcert.inputs.tables import Tables

        grids, sheet = parsed
        self.tables = Tables(grids, attrs.evolve(recipe, options=recipe.options.but(sheet=sheet)), self.log)
        return *self.tables.read(), self.tables.recipe
