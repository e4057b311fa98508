apiVersion: apps/v1
kind: Deployment
metadata:
  name: cemnf-web
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: cemnf, app.kubernetes.io/component: web}
  template:
    metadata:
      labels: {app.kubernetes.io/name: cemnf, app.kubernetes.io/component: web}
    spec:
      containers:
        - name: cemnf
          args: [serve, --role, web, --listen, 0.0.0.0]
          # Redis holds the keys with which every replica reads the sign-in cookie.
          env:
            - name: CEMNF_REDIS
              valueFrom:
                secretKeyRef: {name: cemnf, key: redis}
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 4Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: cemnf-web
spec:
  selector: {app.kubernetes.io/name: cemnf, app.kubernetes.io/component: web}
  # An open page lives in one pod.
  sessionAffinity: ClientIP
  ports:
    - {name: http, port: 5080}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: cemnf-web
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: cemnf, app.kubernetes.io/component: web}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: cemnf-web
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: cemnf-web}
  minReplicas: 1
  maxReplicas: 4
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  # A pod that leaves makes its pages reload.
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 3600
