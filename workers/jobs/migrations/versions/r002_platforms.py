"""Series of jobs, rotated keys, bounds on deliveries, and the name of the storage."""

from alembic import op
from sqlalchemy import JSON, Boolean, Column, Double, Text, false

revision = "002"
down_revision = "001"


def upgrade() -> None:
    op.add_column("api_keys", Column("former_digest", Text))
    op.add_column("api_keys", Column("former_until", Double))
    for name in ("reference", "series", "settings_from"):
        op.add_column("jobs", Column(name, Text))
    op.add_column("jobs", Column("changes", JSON))
    op.create_index("ix_jobs_series", "jobs", ["owner", "series", "id"])
    op.create_index("ix_jobs_reference", "jobs", ["owner", "reference"])
    op.create_index("ix_jobs_served", "jobs", ["owner", "started_at"])
    op.add_column("deliveries", Column("host", Text, nullable=False, server_default=""))
    op.add_column("deliveries", Column("sending", Boolean, nullable=False, server_default=false()))
    op.add_column("litter", Column("owner", Text))
    op.create_table(
        "facts", Column("name", Text, primary_key=True), Column("value", Text, nullable=False)
    )
