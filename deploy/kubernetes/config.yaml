# The database, the bucket and Redis's password are in the Secret "esteio": see docs/guides/deployment.md.
apiVersion: v1
kind: ConfigMap
metadata:
  name: esteio
data:
  ESTEIO_WORKERS: "1"
  ESTEIO_JOB_MEMORY_BYTES: "8000000000"
  ESTEIO_ALLOWED_HOSTS: ""
  ESTEIO_ALLOWED_ORIGINS: ""
  ESTEIO_RETENTION_DAYS: ""
