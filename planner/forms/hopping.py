"""What the dialog for a cell's hopping sends for its preview."""

from typing import Any

from django import forms

from planner.domain.assignment import PLAN_FIELDS
from planner.errors import OptionError
from planner.forms.stations import form_field

HOPPING_FIELDS = ("hopping", "channels", "ma", "hsn", "maios")


class HoppingForm(forms.Form):
    def __init__(self, data: Any) -> None:
        super().__init__(data)
        for name in HOPPING_FIELDS:
            if name in data:
                self.fields[name] = form_field(PLAN_FIELDS[name])

    def values(self) -> dict[str, Any]:
        """Only those that were sent, since an edit derives the others. Raises OptionError."""
        if not self.is_valid():
            raise OptionError({name: str(texts[0]) for name, texts in self.errors.items()})
        return self.cleaned_data
