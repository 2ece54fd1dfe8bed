"""Fields and serializer bases that several routes share."""

from collections.abc import Mapping
from typing import Any

from drf_spectacular.extensions import OpenApiSerializerFieldExtension
from drf_spectacular.plumbing import resolve_type_hint
from rest_framework import serializers
from rest_framework.exceptions import NotFound

from planner.domain.assignment import PLAN_FIELDS
from planner.domain.fields import Field, Flag, NumberList, OneOf, Range, Text
from planner.domain.limits import MAX_NAME_LENGTH
from planner.models import Network
from planner.planning.option_kinds import Choice, Number, Switch
from planner.planning.options import CHANGE_OPTIONS, OPTIONS, RULE_OPTIONS, Option
from solver.radio.arfcns import HIGHEST_CHANNEL

# A network's rules may also hold standing limits on change, which every run then obeys.
NETWORK_OPTIONS = RULE_OPTIONS | {name: OPTIONS[name] for name in CHANGE_OPTIONS}


class Strict(serializers.Serializer):
    """Refuses fields that it does not know: a misspelt option must not pass unnoticed."""

    def to_internal_value(self, data: Any) -> Any:
        unknown = set(data) - {*self.fields, "csrfmiddlewaretoken"}
        if unknown:
            raise serializers.ValidationError(dict.fromkeys(sorted(unknown), "No such field."))
        return super().to_internal_value(data)


class InNetwork(Strict):
    """A row that is created in a network, and stays there."""

    network = serializers.IntegerField(source="network_id")

    def values_for(self, network: Network) -> dict[str, Any]:
        values = dict(self.validated_data)
        if values.pop("network_id", network.pk) != network.pk:
            raise NotFound("That network has no such row, and rows cannot move between networks.")
        return values


class OptionField(serializers.Field):
    """One of `OPTIONS`. Null and empty mean "not given"."""

    def __init__(self, option: Option) -> None:
        self.option = option
        unit = f" ({option.unit})" if option.unit else ""
        help_text = f"{option.label}{unit}. {option.help}"
        super().__init__(required=False, allow_null=True, help_text=help_text)

    def to_internal_value(self, data: Any) -> Any:
        try:
            return self.option.kind.parse(data) if str(data).strip() else None
        except ValueError as error:
            raise serializers.ValidationError(str(error)) from None

    def to_representation(self, value: Any) -> Any:
        return value


class OptionFieldSchema(OpenApiSerializerFieldExtension):
    target_class = OptionField

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        kind = self.target.option.kind
        if isinstance(kind, Choice):
            return {"type": "string", "enum": list(kind.labels)}
        if isinstance(kind, Switch):
            return {"type": "boolean"}
        if isinstance(kind, Number):
            name = "integer" if kind.whole else "number"
            return {"type": name, "minimum": kind.low, "maximum": kind.high}
        return {"type": "string"}


class WithOptions(Strict):
    """Takes the options by name, beside its own fields."""

    offered: Mapping[str, Option] = OPTIONS

    def get_fields(self) -> dict[str, Any]:
        options = {name: OptionField(option) for name, option in self.offered.items()}
        own = super().get_fields()
        return own | {name: field for name, field in options.items() if name not in own}

    @property
    def options_given(self) -> dict[str, Any]:
        given = self.validated_data.items()
        return {name: value for name, value in given if name in self.offered and value is not None}


class TypedField(serializers.ReadOnlyField):
    """Plain data from planning, which the schema describes by its type hint."""

    def __init__(self, hint: Any, **more: Any) -> None:
        self.hint = hint
        super().__init__(**more)
        # The schema would call every read-only field required.
        self.read_only = more.get("required", True)


class TypedFieldSchema(OpenApiSerializerFieldExtension):
    target_class = TypedField

    def map_serializer_field(self, auto_schema: Any, direction: Any) -> dict[str, Any]:
        return resolve_type_hint(self.target.hint)


def channel_field(**more: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=0, max_value=HIGHEST_CHANNEL, **more)


def channels_field(help_text: str, **more: Any) -> serializers.ListField:
    return serializers.ListField(child=channel_field(), help_text=help_text, **more)


def table_fields(fields: Mapping[str, Field]) -> dict[str, serializers.Field]:
    """An optional API field for each entry of the table of fields."""
    return {name: _table_field(field) for name, field in fields.items()}


def _table_field(field: Field) -> serializers.Field:
    shared: dict[str, Any] = {"required": False, "help_text": f"{field.label}. {field.help}"}
    match field.kind:
        case Text():
            return serializers.CharField(max_length=MAX_NAME_LENGTH, allow_blank=True, **shared)
        case Flag():
            return serializers.BooleanField(**shared)
        case Range(low, high, whole):
            number: Any = serializers.IntegerField if whole else serializers.FloatField
            return number(min_value=low, max_value=high, allow_null=True, **shared)
        case OneOf(values):
            return serializers.ChoiceField(values, allow_blank=True, **shared)
        case NumberList():
            return channels_field(**shared)


class WithAssignment(serializers.Serializer):
    """Has the fields of one cell's assignment, after its own."""

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | table_fields(PLAN_FIELDS)


class ShownAssignment(WithAssignment):
    """In an answer, which has every field."""

    def get_fields(self) -> dict[str, Any]:
        fields = super().get_fields()
        for name in PLAN_FIELDS:
            fields[name].required = True
        return fields


def cell_field(**more: Any) -> serializers.CharField:
    return serializers.CharField(trim_whitespace=False, **more)


def username_field(**more: Any) -> serializers.SlugRelatedField:
    return serializers.SlugRelatedField(slug_field="username", read_only=True, **more)
