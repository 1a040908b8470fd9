"""Gateways and workers as processes that share Redis, PostgreSQL and a folder."""

from tests.harness.servers import reserved_port, running_redis
from tests.harness.support import launch, run, serving


class Cluster:
    """Each process has a data folder of its own, as it would on a machine of its own."""

    def __init__(self, stack, folder, postgres, **config):
        self.keep, self.folder, self.postgres = stack.enter_context, folder, postgres
        self.redis = self.keep(running_redis(folder))
        self.config = config | {
            "database_url": postgres.new_database(),
            "broker_url": self.redis.url,
            "storage_url": folder / "shared",
        }
        self.key = run(folder, "keys", "create", "tests", **self.config).stdout.strip()

    def gateway(self, name="gateway"):
        port, data = self.keep(reserved_port()), self.folder / name
        return self.keep(serving(self.folder, name, port, self.key, data=data, **self.config))

    def worker(self, name="worker"):
        return self.keep(
            launch(self.folder, name, "worker", data=self.folder / name, **self.config)
        )

    def sql(self, statement):
        return self.postgres.execute(self.config["database_url"], statement)

    def count(self, status):
        return self.sql(f"SELECT count(*) FROM jobs WHERE status = '{status}'")[0][0]

    def logs(self):
        paths = [*self.folder.glob("gateway*.log"), *self.folder.glob("worker*.log")]
        return "".join(path.read_text(encoding="utf-8") for path in paths)
