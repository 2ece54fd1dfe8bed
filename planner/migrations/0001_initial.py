import uuid

import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import planner.models.fields
import planner.models.station


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("auth", "0012_alter_user_first_name_max_length"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Installation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("setup_key", models.CharField(blank=True, max_length=64)),
                ("examples_added", models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name="SignInCounter",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=64, unique=True)),
                ("failures", models.PositiveIntegerField(default=0)),
                ("last_failure", models.DateTimeField(db_index=True)),
            ],
        ),
        migrations.CreateModel(
            name="Network",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("description", models.TextField(blank=True)),
                (
                    "synthetic",
                    models.BooleanField(default=False, help_text="The data is invented."),
                ),
                (
                    "rules",
                    models.JSONField(
                        blank=True, default=dict, help_text="Options over the preset."
                    ),
                ),
                (
                    "notes",
                    models.JSONField(
                        blank=True, default=list, help_text="What the imports assumed."
                    ),
                ),
                ("cell_count", models.PositiveIntegerField(default=0)),
                ("relation_count", models.PositiveIntegerField(default=0)),
                ("revision", models.UUIDField(default=uuid.uuid4, editable=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="networks",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Plan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("import", "Imported"),
                            ("run", "From a run"),
                            ("edit", "Changed by hand"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "rules",
                    models.JSONField(
                        blank=True,
                        default=dict,
                        help_text="The rules that its run set over the network's.",
                    ),
                ),
                ("notes", models.JSONField(blank=True, default=list)),
                ("cell_count", models.PositiveIntegerField(default=0)),
                ("carrier_count", models.PositiveIntegerField(default=0)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="plans",
                        to="planner.network",
                    ),
                ),
                (
                    "parent",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="planner.plan",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.AddField(
            model_name="network",
            name="current_plan",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.SET_NULL,
                related_name="+",
                to="planner.plan",
            ),
        ),
        migrations.CreateModel(
            name="Adoption",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("adopted_at", models.DateTimeField(auto_now_add=True)),
                (
                    "adopted_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="adoptions",
                        to="planner.network",
                    ),
                ),
                (
                    "plan",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="adoptions",
                        to="planner.plan",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Relation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "cell",
                    models.CharField(
                        max_length=200,
                        validators=[django.core.validators.ProhibitNullCharactersValidator()],
                    ),
                ),
                (
                    "other",
                    models.CharField(
                        max_length=200,
                        validators=[django.core.validators.ProhibitNullCharactersValidator()],
                    ),
                ),
                (
                    "neighbour",
                    models.BooleanField(
                        default=False, help_text="Calls hand over from cell to other."
                    ),
                ),
                (
                    "separation",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="The least distance, in channels.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(32),
                        ],
                    ),
                ),
                (
                    "co",
                    models.FloatField(
                        default=0.0,
                        help_text="Interference on the same channel.",
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(1000000.0),
                        ],
                    ),
                ),
                (
                    "adjacent",
                    models.FloatField(
                        default=0.0,
                        help_text="Interference on adjacent channels.",
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(1000000.0),
                        ],
                    ),
                ),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="relations",
                        to="planner.network",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Snapshot",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "revision",
                    models.UUIDField(help_text="The network's latest revision with this content."),
                ),
                ("cells_digest", models.CharField(max_length=64)),
                ("relations_digest", models.CharField(max_length=64)),
                ("plan_digest", models.CharField(max_length=64)),
                ("content", planner.models.fields.PackedField()),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="snapshots",
                        to="planner.network",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Study",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("spectrum", "Spectrum sweep"),
                            ("parameter", "Parameter sweep"),
                            ("experiment", "The paper's experiment"),
                        ],
                        max_length=20,
                    ),
                ),
                ("parameters", models.JSONField(blank=True, default=dict)),
                (
                    "rules",
                    models.JSONField(
                        blank=True, default=dict, help_text="The network's, at the start."
                    ),
                ),
                (
                    "options",
                    models.JSONField(
                        blank=True, default=dict, help_text="Its own, over the rules."
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("finished", "Finished"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("cancel_requested", models.BooleanField(default=False)),
                ("progress", models.FloatField(default=0.0)),
                ("error", models.TextField(blank=True)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("started_at", models.DateTimeField(blank=True, null=True)),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="studies",
                        to="planner.network",
                    ),
                ),
                (
                    "snapshot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.snapshot",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "studies",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=200)),
                (
                    "rules",
                    models.JSONField(
                        blank=True, default=dict, help_text="The network's, at the start."
                    ),
                ),
                (
                    "options",
                    models.JSONField(
                        blank=True, default=dict, help_text="The run's own, over the rules."
                    ),
                ),
                (
                    "only",
                    planner.models.fields.PackedField(
                        blank=True, help_text="The cells to re-plan; else all.", null=True
                    ),
                ),
                (
                    "seeds",
                    models.PositiveSmallIntegerField(
                        default=1, help_text="Searches; the best is kept."
                    ),
                ),
                (
                    "parts",
                    models.PositiveSmallIntegerField(
                        default=1, help_text="Independent parts, at most."
                    ),
                ),
                (
                    "point",
                    models.JSONField(blank=True, help_text="Its value, in a study.", null=True),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("finished", "Finished"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("cancel_requested", models.BooleanField(default=False)),
                ("stage", models.CharField(blank=True, max_length=20)),
                ("progress", models.FloatField(default=0.0)),
                ("trace", models.JSONField(blank=True, default=list)),
                ("error", models.TextField(blank=True)),
                ("cost", models.FloatField(blank=True, null=True)),
                ("violations", models.PositiveBigIntegerField(blank=True, null=True)),
                ("figures", models.JSONField(blank=True, null=True)),
                (
                    "outcome",
                    planner.models.fields.PackedField(
                        blank=True, help_text="`reports.Outcome` without its plan.", null=True
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("started_at", models.DateTimeField(blank=True, null=True)),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="runs",
                        to="planner.network",
                    ),
                ),
                (
                    "plan",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="run",
                        to="planner.plan",
                    ),
                ),
                (
                    "start_plan",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.plan",
                    ),
                ),
                (
                    "snapshot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.RESTRICT,
                        related_name="+",
                        to="planner.snapshot",
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="runs",
                        to="planner.study",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("solve", "Solve"), ("sample", "Sample"), ("import", "Import")],
                        max_length=10,
                    ),
                ),
                (
                    "queue",
                    models.CharField(
                        choices=[("runs", "Runs"), ("studies", "Studies"), ("imports", "Imports")],
                        max_length=10,
                    ),
                ),
                ("arguments", models.JSONField(blank=True, default=dict)),
                (
                    "cells",
                    planner.models.fields.PackedField(
                        blank=True, help_text="The cells to plan; else all.", null=True
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("finished", "Finished"),
                            ("failed", "Failed"),
                            ("cancelled", "Cancelled"),
                        ],
                        db_index=True,
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("cancel_requested", models.BooleanField(default=False)),
                (
                    "token",
                    models.UUIDField(
                        blank=True, help_text="Of the attempt that may write.", null=True
                    ),
                ),
                ("worker", models.CharField(blank=True, max_length=200)),
                ("attempts", models.PositiveIntegerField(default=0)),
                ("crashes", models.PositiveIntegerField(default=0)),
                ("heartbeat_at", models.DateTimeField(blank=True, null=True)),
                ("checked_at", models.DateTimeField(blank=True, null=True)),
                ("silent_checks", models.PositiveIntegerField(default=0)),
                ("progress", models.FloatField(default=0.0)),
                ("cost", models.FloatField(blank=True, null=True)),
                ("violations", models.PositiveBigIntegerField(blank=True, null=True)),
                (
                    "checkpoint",
                    planner.models.fields.PackedField(
                        blank=True, help_text="The best plan so far.", null=True
                    ),
                ),
                ("result", planner.models.fields.PackedField(blank=True, null=True)),
                ("error", models.TextField(blank=True)),
                (
                    "run",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="jobs",
                        to="planner.run",
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="jobs",
                        to="planner.study",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(help_text="For a new network.", max_length=200)),
                ("size", models.PositiveBigIntegerField(help_text="Of all its files, in bytes.")),
                (
                    "reading",
                    models.JSONField(blank=True, default=dict, help_text="The reading options."),
                ),
                (
                    "rules",
                    models.JSONField(blank=True, default=dict, help_text="For a new network."),
                ),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("reading", "Reading"),
                            ("preview", "Preview"),
                            ("importing", "Importing"),
                            ("finished", "Finished"),
                        ],
                        default="reading",
                        max_length=10,
                    ),
                ),
                (
                    "edition",
                    models.PositiveIntegerField(
                        default=0,
                        help_text="Rises with each change, so that work on older choices is dropped.",
                    ),
                ),
                ("progress", models.FloatField(default=0.0)),
                (
                    "error",
                    models.TextField(
                        blank=True, help_text="Why the last attempt to import failed."
                    ),
                ),
                ("preview", planner.models.fields.PackedField(blank=True, null=True)),
                (
                    "details",
                    planner.models.fields.PackedField(
                        blank=True, help_text="The map and every fault.", null=True
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "network",
                    models.ForeignKey(
                        blank=True,
                        help_text="The network that the files are added to; once finished, also a new one.",
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="uploads",
                        to="planner.network",
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="uploads",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "import",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="UploadedFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.TextField()),
                ("content", models.BinaryField()),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="files",
                        to="planner.upload",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("cell", models.CharField(max_length=200)),
                ("channels", planner.models.fields.ChannelsField()),
                (
                    "plan",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="assignments",
                        to="planner.plan",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("plan", "cell"), name="one_row_per_cell")
                ],
            },
        ),
        migrations.CreateModel(
            name="Share",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[("viewer", "Viewer"), ("editor", "Editor")], max_length=10
                    ),
                ),
                (
                    "group",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="auth.group",
                    ),
                ),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="shares",
                        to="planner.network",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("user", None), ("group", None), _connector="XOR"),
                        name="share_with_user_or_group",
                        violation_error_message="Name either a user or a group.",
                    ),
                    models.UniqueConstraint(fields=("network", "user"), name="one_share_per_user"),
                    models.UniqueConstraint(
                        fields=("network", "group"), name="one_share_per_group"
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Station",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "name",
                    models.CharField(
                        max_length=200,
                        validators=[django.core.validators.ProhibitNullCharactersValidator()],
                    ),
                ),
                (
                    "site",
                    models.CharField(
                        blank=True,
                        help_text="Cells on one mast share a site.",
                        max_length=200,
                        validators=[django.core.validators.ProhibitNullCharactersValidator()],
                    ),
                ),
                (
                    "lat",
                    models.FloatField(
                        blank=True,
                        help_text="Degrees north, WGS 84.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(-90),
                            django.core.validators.MaxValueValidator(90),
                        ],
                    ),
                ),
                (
                    "lon",
                    models.FloatField(
                        blank=True,
                        help_text="Degrees east, WGS 84.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(-180),
                            django.core.validators.MaxValueValidator(180),
                        ],
                    ),
                ),
                (
                    "x",
                    models.FloatField(
                        blank=True,
                        help_text="On a plain plane, in place of lat and lon.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(-1000000000.0),
                            django.core.validators.MaxValueValidator(1000000000.0),
                        ],
                    ),
                ),
                (
                    "y",
                    models.FloatField(
                        blank=True,
                        help_text="In the unit of x.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(-1000000000.0),
                            django.core.validators.MaxValueValidator(1000000000.0),
                        ],
                    ),
                ),
                (
                    "azimuth",
                    models.FloatField(
                        blank=True,
                        help_text="Degrees clockwise from north. None: omni.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(360),
                        ],
                    ),
                ),
                (
                    "beamwidth",
                    models.FloatField(
                        blank=True,
                        help_text="Degrees between the half-power points.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(360),
                        ],
                    ),
                ),
                ("indoor", models.BooleanField(default=False)),
                (
                    "band",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("P-GSM900", "P-GSM900"),
                            ("E-GSM900", "E-GSM900"),
                            ("R-GSM900", "R-GSM900"),
                            ("GSM850", "GSM850"),
                            ("DCS1800", "DCS1800"),
                            ("PCS1900", "PCS1900"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "traffic_mean",
                    models.FloatField(
                        blank=True,
                        help_text="Mean number of simultaneous calls.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(1000000.0),
                        ],
                    ),
                ),
                (
                    "traffic_sd",
                    models.FloatField(
                        blank=True,
                        help_text="Their standard deviation.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(1000000.0),
                        ],
                    ),
                ),
                (
                    "erlangs",
                    models.FloatField(
                        blank=True,
                        help_text="Busy-hour traffic.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(1000000.0),
                        ],
                    ),
                ),
                (
                    "trx",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Carriers that the cell needs.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(0),
                            django.core.validators.MaxValueValidator(64),
                        ],
                    ),
                ),
                (
                    "max_trx",
                    models.PositiveIntegerField(
                        blank=True,
                        help_text="Carriers that it can hold.",
                        null=True,
                        validators=[
                            planner.models.station.not_nan,
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(64),
                        ],
                    ),
                ),
                (
                    "locked",
                    models.BooleanField(
                        default=False, help_text="Runs leave its channels as they are."
                    ),
                ),
                (
                    "locked_channels",
                    planner.models.fields.ChannelsField(
                        blank=True, default=tuple, help_text="Carriers that stay."
                    ),
                ),
                (
                    "blocked",
                    planner.models.fields.ChannelsField(
                        blank=True, default=tuple, help_text="Channels that it may not use."
                    ),
                ),
                (
                    "network",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="stations",
                        to="planner.network",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
                "constraints": [
                    models.UniqueConstraint(fields=("network", "name"), name="one_cell_per_name")
                ],
            },
        ),
    ]
