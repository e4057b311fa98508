apiVersion: apps/v1
kind: Deployment
metadata:
  name: cemnf-solver
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: cemnf, app.kubernetes.io/component: solver}
  template:
    metadata:
      labels: {app.kubernetes.io/name: cemnf, app.kubernetes.io/component: solver}
    spec:
      containers:
        - name: cemnf
          args: [serve, --role, solver, --listen, 0.0.0.0]
          env:
            - name: CEMNF_ADVERTISE
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: CEMNF_DATABASE
              valueFrom:
                secretKeyRef: {name: cemnf, key: database}
            - name: CEMNF_REDIS
              valueFrom:
                secretKeyRef: {name: cemnf, key: redis}
            - {name: CEMNF_SILO_CERT, value: /etc/cemnf/silo/tls.crt}
            - {name: CEMNF_SILO_KEY, value: /etc/cemnf/silo/tls.key}
          volumeMounts:
            - {name: silo, mountPath: /etc/cemnf/silo, readOnly: true}
          ports:
            - {name: silo, containerPort: 11111}
          # A silo takes on as much as its limits allow, so it asks for all of that.
          resources:
            requests: {cpu: "2", memory: 8Gi}
            limits: {cpu: "2", memory: 8Gi}
      volumes:
        - name: silo
          secret: {secretName: cemnf-silo}
---
apiVersion: v1
kind: Service
metadata:
  name: cemnf-solver
spec:
  selector: {app.kubernetes.io/name: cemnf, app.kubernetes.io/component: solver}
  # Headless, so that a client sees every pod and can call them in turn.
  clusterIP: None
  ports:
    - {name: grpc, port: 5081}
---
apiVersion: v1
kind: Service
metadata:
  name: cemnf-api
spec:
  selector: {app.kubernetes.io/name: cemnf, app.kubernetes.io/component: solver}
  ports:
    - {name: http, port: 5080}
    - {name: grpc, port: 5081, appProtocol: kubernetes.io/h2c}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: cemnf-solver
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: cemnf, app.kubernetes.io/component: solver}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: cemnf-solver
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: cemnf-solver}
  minReplicas: 2
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 70}
  # A silo that leaves hands its runs back, and they lose some work.
  behavior:
    scaleDown:
      stabilizationWindowSeconds: 600
