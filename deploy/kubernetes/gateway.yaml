apiVersion: apps/v1
kind: Deployment
metadata:
  name: esteio-gateway
spec:
  replicas: 2
  selector:
    matchLabels: {app: esteio-gateway}
  template:
    metadata:
      labels: {app: esteio-gateway}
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
        - name: gateway
          image: esteio:0.1.0
          args: [serve]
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
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 4Gi} # eight zipped uploads and two calculations at once
          ports:
            - {name: http, containerPort: 8000}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            timeoutSeconds: 10
---
apiVersion: v1
kind: Service
metadata:
  name: esteio
spec:
  selector: {app: esteio-gateway}
  ports:
    - {name: http, port: 80, targetPort: http}
