apiVersion: apps/v1
kind: Deployment
metadata:
  name: twopoint
spec:
  selector:
    matchLabels: { app: twopoint }
  template:
    metadata:
      labels: { app: twopoint }
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/path: /actuator/prometheus
        prometheus.io/port: "8080"
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 55 # the pause below, then up to 45 s for accepted work
      containers:
        - name: twopoint
          image: twopoint:1.0.0 # built from the Dockerfile and pushed to your registry
          ports:
            - { name: http, containerPort: 8080 }
          envFrom:
            - secretRef: { name: twopoint, optional: true } # such as BVP_API_KEYS
          resources:
            requests: { cpu: "1", memory: 2Gi }
            limits: { cpu: "2", memory: 2Gi }
          startupProbe:
            httpGet: { path: /actuator/health/liveness, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /actuator/health/liveness, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /actuator/health/readiness, port: http }
            timeoutSeconds: 5
          lifecycle:
            preStop: # keeps serving until the Service has stopped sending requests here
              exec: { command: [sleep, "5"] }
          securityContext:
            runAsNonRoot: true
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ALL] }
            seccompProfile: { type: RuntimeDefault }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: tmp, emptyDir: {} }
---
apiVersion: v1
kind: Service
metadata:
  name: twopoint
spec:
  selector: { app: twopoint }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: twopoint
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: twopoint }
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 70 }
