from typing import get_args

from django.db.models import Exists, F, OuterRef
from django.db.models.functions import Coalesce
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from planner.api import reports
from planner.api.auditing import AuditedViewSet, RulesQuery, wants_own_rules
from planner.api.base import ByNetwork
from planner.api.fields import (
    ShownAssignment,
    Strict,
    TypedField,
    WithAssignment,
    cell_field,
    channel_field,
    username_field,
)
from planner.api.files import FilesSerializer
from planner.api.hand_over import HandOverViewSet
from planner.models import Network, Plan
from planner.planning.reports import Refarming
from planner.services import access
from planner.services.networks import scenarios
from planner.services.plans import adoption, comparisons, edits, plans, waves
from planner.services.plans.adoption import AdoptionEffects, CountChange
from planner.services.plans.root_choices import root_ranking_for

WITH_PLAN = OpenApiParameter(
    "with", int, description="The id of the plan before. If not given, the current plan."
)


class PlanSerializer(Strict, serializers.ModelSerializer):
    current = serializers.BooleanField(read_only=True)
    run = serializers.IntegerField(source="run_id", read_only=True, allow_null=True)
    created_by = username_field(allow_null=True)
    rules = TypedField(dict, help_text="The rules that its run set over the network's.")
    notes = TypedField(list[str], help_text="What its import assumed or left out.")
    refarmings = TypedField(list[Refarming], help_text="The blocks that adopting it blocks.")

    class Meta:
        model = Plan
        read_only_fields = [
            *("id", "network", "origin", "current", "run", "parent", "cell_count", "carrier_count"),
            *("rules", "notes", "created_by", "created_at", "refarmings"),
        ]
        fields = ["name", *read_only_fields]


class NewPlanSerializer(FilesSerializer):
    network = serializers.IntegerField()
    name = serializers.CharField(
        max_length=200, required=False, allow_blank=True, help_text="Else the file's name."
    )


class AssignmentSerializer(ShownAssignment):
    cell = serializers.CharField(source="name", help_text="Its name today, unless it is deleted.")


class AssignmentChangeSerializer(Strict, WithAssignment, reports.CellQuery):
    pass


class AdoptionEffectsSerializer(serializers.Serializer):
    moved_locked_cells = TypedField(
        list[str], help_text="The plan differs from what their locks hold. The locks follow it."
    )
    carrier_counts = TypedField(list[CountChange], help_text="Cells whose `trx` follows the plan.")
    changed_cells = TypedField(int, help_text="How many cells get another assignment.")
    conflicts = TypedField(list[str], help_text="Both the plan and a later change altered them.")
    kept_cells = TypedField(
        list[str], help_text="They keep what they were given since, and so differ from the plan."
    )
    goes_back = TypedField(bool, help_text="The plan was current before, and comes back whole.")
    blocked = TypedField(list[str], help_text="The channels that a refarming blocks, and where.")
    unblocked = TypedField(list[str], help_text="Those that going back opens again.")


class AdoptionPreviewSerializer(AdoptionEffectsSerializer):
    violations = TypedField(int | None, help_text="Of the result, if it can be audited.")
    violations_before = TypedField(int | None, help_text="Of the current plan.")
    suspicions = TypedField(int | None, help_text="Of the result.")


class AdoptionChoiceSerializer(Strict):
    on_conflict = serializers.ChoiceField(
        get_args(adoption.Choice),
        required=False,
        help_text="In the cells in conflict, take the values of the `plan` or keep those of "
        "`today`. `whole` takes the plan's in all cells, and so drops every later change.",
    )


class AdoptedPlanSerializer(PlanSerializer, AdoptionEffectsSerializer):
    class Meta(PlanSerializer.Meta):
        fields = [*PlanSerializer.Meta.fields, *AdoptionEffects.__annotations__]


class AssignmentQuery(serializers.Serializer):
    cell = cell_field(required=False, help_text="Only the cell of this name.")


class CarrierChangeSerializer(Strict, reports.CarrierQuery):
    channel = channel_field(allow_null=True, help_text="Null removes the carrier.")


class PlanFilter(ByNetwork):
    class Meta:
        model = Plan
        fields = ["origin"]


class PlanViewSet(AuditedViewSet, HandOverViewSet):
    """Plans: imported, made by runs, or changed by hand. A plan's channels never change."""

    queryset = Plan.objects.select_related("created_by").annotate(
        run_id=F("run"),
        current=Exists(Network.objects.filter(current_plan=OuterRef("pk"))),
    )
    serializer_class = PlanSerializer
    filterset_class = PlanFilter
    search_fields = ["name"]
    ordering_fields = ["id", "name", "carrier_count", "created_at"]

    def audited(self) -> tuple[Network, Plan]:
        plan = self.get_object()
        return plan.network, plan

    def requested_plan(self) -> Plan:
        return self.get_object()

    def other_plan(self, plan: Plan, pk: object) -> Plan:
        return access.viewable(plan.network.plans.all(), self.user, pk)

    @extend_schema(request={"multipart/form-data": NewPlanSerializer})
    def create(self, request: Request) -> Response:
        """Imports a plan from a table or an .ass file. It does not become the current one."""
        network = self.named_network()
        body = self.body(NewPlanSerializer)
        name = body.validated_data.get("name") or body.validated_data["file"][0].name
        read, notes = body.read_plan(network)
        plan = plans.import_plan(
            network=network, assignments=read, name=name, user=self.user, notes=notes
        )
        return self.answer(plan.pk, 201)

    def partial_update(self, request: Request, pk: int) -> Response:
        """Renames a plan."""
        plan = self.get_object()
        given = self.body(PlanSerializer, partial=True).validated_data
        plans.rename_plan(plan=plan, name=given.get("name", plan.name))
        return self.answer(pk)

    def destroy(self, request: Request, pk: int) -> Response:
        """Deletes a plan that was never current, and that no run needs."""
        plans.delete_plan(plan=self.get_object())
        return Response(status=204)

    @extend_schema(
        parameters=[AssignmentQuery], responses=AssignmentSerializer(many=True), filters=False
    )
    @action(detail=True)
    def assignments(self, request: Request, pk: int) -> Response:
        """Each cell's assignment, in order of name."""
        rows = self.get_object().assignments.annotate(name=Coalesce("station__name", "cell"))
        if cell := self.query(AssignmentQuery).get("cell"):
            rows = rows.filter(name=cell)
        return self.page_of(rows.order_by("name", "id"), AssignmentSerializer)

    @extend_schema(parameters=[reports.CarrierQuery], responses=reports.RankingSerializer)
    @action(detail=True)
    def ranking(self, request: Request, pk: int) -> Response:
        """What each channel would cost one carrier, or each PCI one cell."""
        network, plan = self.audited()
        choices = scenarios.ranking_for(network, plan, **self.query(reports.CarrierQuery))
        return Response({"results": choices})

    @extend_schema(parameters=[reports.CellQuery], responses=reports.BsicRankingSerializer)
    @action(detail=True)
    def bsics(self, request: Request, pk: int) -> Response:
        """What each BSIC of the pool would change for one cell."""
        network, plan = self.audited()
        choices = scenarios.bsic_ranking_for(network, plan, **self.query(reports.CellQuery))
        return Response({"results": choices})

    @extend_schema(parameters=[reports.CellQuery], responses=reports.RootRankingSerializer)
    @action(detail=True)
    def roots(self, request: Request, pk: int) -> Response:
        """What each first PRACH root would change for one cell."""
        choices = root_ranking_for(plan=self.get_object(), **self.query(reports.CellQuery))
        return Response({"results": choices})

    @extend_schema(request=CarrierChangeSerializer, responses={201: PlanSerializer})
    @action(["post"], detail=True)
    def change(self, request: Request, pk: int) -> Response:
        """Makes a new plan, in which one carrier is changed, added or removed."""
        plan = self.get_object()
        given = self.body(CarrierChangeSerializer).validated_data
        return self.answer(edits.change_carrier(plan=plan, user=self.user, **given).pk, 201)

    @extend_schema(request=AssignmentChangeSerializer, responses={201: PlanSerializer})
    @action(["post"], detail=True)
    def assign(self, request: Request, pk: int) -> Response:
        """Makes a new plan, in which one cell has the given values, such as its BSIC or PCI."""
        plan = self.get_object()
        given = self.body(AssignmentChangeSerializer).validated_data
        new = edits.change_assignment(plan=plan, cell=given["cell"], values=given, user=self.user)
        return self.answer(new.pk, 201)

    @extend_schema(parameters=[AdoptionChoiceSerializer], responses=AdoptionPreviewSerializer)
    @action(detail=True)
    def adoption(self, request: Request, pk: int) -> Response:
        """What adopting this plan would change. With no choice, it wins the conflicts."""
        plan, choice = self.get_object(), self.query(AdoptionChoiceSerializer)
        return Response(adoption.preview_adoption(plan=plan, **choice))

    @extend_schema(request=AdoptionChoiceSerializer, responses=AdoptedPlanSerializer)
    @action(["post"], detail=True)
    def adopt(self, request: Request, pk: int) -> Response:
        """Applies what this plan changes, even to locked cells. Answers with the current plan.

        Where a later change altered one of the same cells, it answers 409 until you choose.
        """
        plan = self.get_object()
        choice = self.body(AdoptionChoiceSerializer).validated_data
        effects = waves.adopt_with_waves(plan=plan, user=self.user, **choice)
        return Response(self.answer(plan.network.current_plan_id or pk).data | effects)

    @extend_schema(parameters=[WITH_PLAN, RulesQuery], responses=reports.ComparisonSerializer)
    @action(detail=True)
    def compare(self, request: Request, pk: int) -> Response:
        """This plan against another, both scored under the network's rules."""
        after = self.get_object()
        before = after.network.current_plan
        if other := request.query_params.get("with"):
            before = self.other_plan(after, other)
        comparison = comparisons.compare_plans(
            before=before, after=after, own_rules=wants_own_rules(self)
        )
        return Response(reports.ComparisonSerializer(comparison).data)
