"""The offer to trust the estimate, which New run and the study of retunes make alike."""

from django import forms


def trust_field() -> forms.BooleanField:
    return forms.BooleanField(
        label="Trust the estimate",
        required=False,
        help_text="It knows nothing of terrain or buildings, so the plan may be worse on air.",
    )
