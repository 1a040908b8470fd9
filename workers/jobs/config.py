"""What the operator sets, as ``ESTEIO_*`` environment variables."""

import re
from pathlib import Path
from typing import Annotated, Any

from pydantic import (
    Field,
    PositiveFloat,
    PositiveInt,
    SecretStr,
    ValidationError,
    field_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict, SettingsError

from calc_core.messages import InputError, say
from workers.request import Limits

_RETRIES = (5, 60, 300, 1800, 7200, 18_000, 36_000, 72_000)


class Config(BaseSettings):
    """docs/guides/deployment.md explains each."""

    model_config = SettingsConfigDict(env_prefix="ESTEIO_", env_ignore_empty=True, frozen=True)

    data: Path = Path("esteio-data")
    database_url: SecretStr | None = None
    broker_url: SecretStr | None = None
    storage_url: str | None = None
    storage_options: dict[str, Any] = Field(default_factory=dict, repr=False)
    workers: PositiveInt = 2

    max_upload_bytes: PositiveInt = 10**9
    max_unzipped_bytes: PositiveInt = 2 * 10**9
    max_members: PositiveInt = 200_000
    max_combinations: PositiveInt = 1000
    max_queued_jobs: PositiveInt = 1000
    max_running_jobs: PositiveInt | None = None
    job_seconds: PositiveFloat = 3600
    job_memory_bytes: PositiveInt = 8 * 10**9
    calc_seconds: PositiveFloat = 20
    calc_memory_bytes: PositiveInt = 5 * 10**8
    max_attempts: PositiveInt = 5
    lease_seconds: PositiveFloat = 20
    retention_days: PositiveFloat | None = None

    allowed_hosts: Annotated[tuple[str, ...], NoDecode] = ()
    allowed_origins: Annotated[tuple[str, ...], NoDecode] = ()
    retry_seconds: Annotated[tuple[PositiveFloat, ...], NoDecode] = _RETRIES

    @field_validator("allowed_hosts", "allowed_origins", "retry_seconds", mode="before")
    @classmethod
    def _split(cls, value: object) -> object:
        return value.replace(",", " ").split() if isinstance(value, str) else value

    @field_validator("allowed_origins")
    @classmethod
    def _origins(cls, origins: tuple[str, ...]) -> tuple[str, ...]:
        origins = tuple(origin.lower().removesuffix("/") for origin in origins)
        if not all(re.fullmatch(r"\*|https?://[^/*@]+", origin) for origin in origins):
            raise ValueError(
                say("each must be * or a scheme and a host, as in https://app.example")
            )
        return origins

    @field_validator("broker_url")
    @classmethod
    def _redis(cls, url: SecretStr | None) -> SecretStr | None:
        if url and not url.get_secret_value().startswith(("redis://", "rediss://")):
            raise ValueError(say("it must start with redis:// or rediss://"))
        return url

    @property
    def limits(self) -> Limits:
        return Limits(self.max_unzipped_bytes, self.max_members, self.max_combinations)


def load_config(**options: Any) -> Config:
    """The environment's settings, under those command-line options that were given."""
    try:
        return Config(**{name: value for name, value in options.items() if value is not None})
    except ValidationError as error:
        fault = error.errors()[0]  # its input may be a secret, so that is not repeated
        cause = fault["msg"].removeprefix("Value error, ")
        raise InputError(
            say("ESTEIO_{name}: {cause}", name=str(fault["loc"][0]).upper(), cause=cause)
        ) from None
    except SettingsError:
        raise InputError(say("ESTEIO_STORAGE_OPTIONS must be a JSON object")) from None
