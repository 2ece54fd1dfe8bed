from argparse import ArgumentParser
from typing import Any

from fcap.outputs import Outputs, add_output_arguments
from planner.errors import InputError
from planner.management.file_command import (
    FileCommand,
    add_reading_arguments,
    read_from_arguments,
    read_plan_from_arguments,
)
from planner.management.flags import (
    add_option_arguments,
    exit_if_rules_break,
    flags_in_errors,
    given_options,
    say_the_rest,
    scenario_from,
)
from planner.management.progress import new_bar
from planner.management.report import report
from planner.planning.audit.scoring import audit_plan
from planner.planning.options import RULE_OPTIONS
from planner.wording import some_of


class Command(FileCommand):
    help = "Scores a plan: the given one, else the current plan in the files."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_reading_arguments(parser)
        parser.add_argument("--plan", help="A table with cell and channels, or a .ass file.")
        parser.add_argument("--json", action="store_true", help="Print one JSON object.")
        add_output_arguments(parser)
        add_option_arguments(parser, RULE_OPTIONS)

    @flags_in_errors()
    def handle(self, *args: Any, **arguments: Any) -> None:
        options, path = given_options(arguments), arguments["plan"]
        outputs = Outputs(arguments, [*arguments["files"], *filter(None, [path])])
        data = read_from_arguments(arguments)
        outputs.check(data)
        plan = data.current_plan()
        if path:
            plan = data.completed(read_plan_from_arguments(path, arguments))
        if not plan:
            raise InputError("The files hold no current plan. Give the plan to score with --plan.")
        scenario = scenario_from(data, options)
        if len(scenario.unknown_cells(plan)) == len(plan):
            raise InputError(f"{path}: none of its cells is in the network: {some_of([*plan])}.")
        with new_bar("scoring", measured=False):
            audit = audit_plan(scenario, plan)
        say_the_rest(audit, scenario.notes)
        if written := outputs.write(data, plan):
            self.stderr.write(f"Wrote {', '.join(map(str, written))}.", str)
        self.stdout.write(report(audit, as_json=arguments["json"], more={}, advice=True))
        exit_if_rules_break(audit)
