import json
from argparse import ArgumentParser
from typing import Any

import fcap
from fcap.callbacks import Caller
from fcap.outputs import Outputs
from planner.management import flags
from planner.management.file_command import FileCommand
from planner.management.neighbour_report import as_json, as_lines
from planner.management.report import report
from planner.planning.neighbours.review import belongs_in_audit
from planner.planning.options import OPTIONS, RULE_OPTIONS, WAVE_OPTIONS
from planner.planning.waves import Cut


class Command(FileCommand):
    help = "Scores a plan: the given one, else the current plan in the files."
    in_brief = """
          fcap audit cells.xlsx neighbours.csv
          fcap audit cells.xlsx neighbours.csv --plan plan.csv --changes changes.csv

        Most audits need only these:
          --plan PLAN.csv           The plan to score
          --channels 1-24           The spectrum, if it is not the channels in use today
          --changes FILE            Write the changes from the current plan to that plan
          --wave-size 40            Order them into safe waves of at most 40 cells
          --neighbour-changes FILE  Write proposed changes to the neighbour lists
          --json                    Print the result as JSON

        Exit status: 0 for success, 2 for bad input, 3 if the plan breaks a hard rule.
    """

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--plan", help="The plan to score: a table, or an .ass file.")
        parser.add_argument("--json", action="store_true", help="Print one JSON object.")
        parser.add_argument(
            "--neighbour-changes",
            metavar="FILE",
            help="Write what to add to, remove from and update in the neighbour lists, as .csv or "
            ".xlsx. This needs no plan.",
        )
        flags.add_output_flags(parser)
        flags.add_option_flags(
            parser, RULE_OPTIONS | {name: OPTIONS[name] for name in WAVE_OPTIONS}
        )
        flags.add_reading_flags(parser)

    def handle(self, *args: Any, **arguments: Any) -> None:
        rules, plan = flags.given_options(arguments), arguments["plan"] or None
        inputs = [*arguments["files"], plan] if plan else arguments["files"]
        outputs = Outputs(inputs, **flags.given_outputs(arguments))
        if path := arguments["neighbour_changes"]:
            outputs.check_further_table(path)
        network = self.read(arguments)
        outputs.check(network, has_waves=bool(Cut.of(rules)))
        has_plan, review = bool(plan or network.plan), None
        if path or (has_plan and belongs_in_audit(network.data)):
            review = self.review_neighbours(network, plan, rules, path)
        if review and not (has_plan or outputs.paths):
            shown = as_json(review) if arguments["json"] else None
            self.answer(json.dumps(shown) if shown else "\n".join(as_lines(review)))
            return
        result = fcap.audit(network, plan, **rules, **self.callbacks)
        if written := outputs.write(network, result.plan, Caller(**self.callbacks), result.rollout):
            self.say(f"Wrote {', '.join(map(str, written))}.")
        self.answer(
            report(result, as_json=arguments["json"], more=as_json(review) if review else {})
        )
        if review and not arguments["json"]:
            self.answer("\n".join(as_lines(review)))
        self.exit_if_rules_break(result.hard_violations)

    def review_neighbours(
        self, network: fcap.Network, plan: str | None, rules: dict[str, Any], path: str | None
    ) -> "fcap.NeighbourReview":
        rules = {name: value for name, value in rules.items() if name in RULE_OPTIONS}
        review = fcap.neighbours(network, plan, **rules, on_progress=self.display.show)
        if path:
            for message in review.messages:
                self.tell(message)
            review.write(path)
            self.say(f"Wrote {path}.")
        return review
