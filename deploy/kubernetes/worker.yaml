apiVersion: apps/v1
kind: Deployment
metadata:
  name: esteio-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app: esteio-worker}
  template:
    metadata:
      labels: {app: esteio-worker}
    spec:
      # With links, a Service named esteio would overwrite ESTEIO_PORT.
      enableServiceLinks: false
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      volumes:
        - {name: scratch, emptyDir: {}}
        - {name: tmp, emptyDir: {}}
      containers:
        - name: worker
          image: esteio:0.1.0
          args: [worker]
          envFrom:
            - configMapRef: {name: esteio}
            - secretRef: {name: esteio}
          env:
            - name: ESTEIO_BROKER_URL
              value: redis://:$(ESTEIO_REDIS_PASSWORD)@esteio-redis:6379/0
          volumeMounts:
            - {name: scratch, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 9Gi} # above ESTEIO_JOB_MEMORY_BYTES, so that a job meets that first
          startupProbe:
            exec: {command: [esteio, worker, --probe]}
            periodSeconds: 5
            timeoutSeconds: 20
            failureThreshold: 24
          livenessProbe:
            exec: {command: [esteio, worker, --probe]}
            periodSeconds: 30
            timeoutSeconds: 20
