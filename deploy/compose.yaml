# One machine: a gateway, two workers, Redis and PostgreSQL. docs/guides/deployment.md gives the steps.
name: esteio

x-esteio: &esteio
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    ESTEIO_DATABASE_URL: postgresql://esteio:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/esteio
    ESTEIO_BROKER_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    ESTEIO_WORKERS: "1"
    # Set any of these in .env. Left empty, each has its default.
    ESTEIO_ALLOWED_HOSTS: "${ESTEIO_ALLOWED_HOSTS:-}"
    ESTEIO_RETENTION_DAYS: "${ESTEIO_RETENTION_DAYS:-}"
    ESTEIO_ALLOWED_ORIGINS: "${ESTEIO_ALLOWED_ORIGINS:-}"
    ESTEIO_RETRY_SECONDS: "${ESTEIO_RETRY_SECONDS:-}"
    ESTEIO_LEASE_SECONDS: "${ESTEIO_LEASE_SECONDS:-}"
    ESTEIO_MAX_ATTEMPTS: "${ESTEIO_MAX_ATTEMPTS:-}"
    ESTEIO_MAX_UPLOAD_BYTES: "${ESTEIO_MAX_UPLOAD_BYTES:-}"
    ESTEIO_MAX_UNZIPPED_BYTES: "${ESTEIO_MAX_UNZIPPED_BYTES:-}"
    ESTEIO_MAX_QUEUED_JOBS: "${ESTEIO_MAX_QUEUED_JOBS:-}"
    ESTEIO_MAX_RUNNING_JOBS: "${ESTEIO_MAX_RUNNING_JOBS:-}"
    ESTEIO_MAX_MEMBERS: "${ESTEIO_MAX_MEMBERS:-}"
    ESTEIO_MAX_COMBINATIONS: "${ESTEIO_MAX_COMBINATIONS:-}"
    ESTEIO_JOB_SECONDS: "${ESTEIO_JOB_SECONDS:-}"
    ESTEIO_JOB_MEMORY_BYTES: "${ESTEIO_JOB_MEMORY_BYTES:-}"
    ESTEIO_CALC_SECONDS: "${ESTEIO_CALC_SECONDS:-}"
    ESTEIO_CALC_MEMORY_BYTES: "${ESTEIO_CALC_MEMORY_BYTES:-}"
  volumes: ["files:/data"]
  tmpfs: [/tmp]
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_started}

services:
  gateway:
    <<: *esteio
    command: [serve]
    mem_limit: 4g # it inspects up to eight zipped uploads, and runs two calculations, at once
    ports: ["127.0.0.1:8000:8000"] # plain HTTP: put a TLS proxy in front before opening it wider
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import os, httpx;
          httpx.get(f"http://127.0.0.1:{os.environ['ESTEIO_PORT']}/readyz", trust_env=False).raise_for_status()
      interval: 15s
      start_period: 30s

  worker:
    <<: *esteio
    command: [worker]
    mem_limit: 9g # above ESTEIO_JOB_MEMORY_BYTES, so that a job meets Esteio's limit first
    healthcheck:
      test: [CMD, esteio, worker, --probe]
      interval: 30s
      start_period: 60s
    deploy:
      replicas: 2

  redis: # it keeps nothing: the database refills the queue
    image: redis:7.2-alpine
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    restart: unless-stopped

  postgres:
    image: postgres:15-alpine
    environment:
      POSTGRES_USER: esteio
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    restart: unless-stopped
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, esteio]
      interval: 5s
      start_period: 30s

volumes:
  files:
  database:
