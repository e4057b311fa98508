apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    spec:
      automountServiceAccountToken: false
      # Otherwise each Service would put CEMNF_… variables of its own into the environment.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 90
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: cemnf}
          matchLabelKeys: [pod-template-hash]
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: cemnf
          image: cemnf
          ports:
            - {name: http, containerPort: 5080}
            - {name: grpc, containerPort: 5081}
          envFrom:
            - configMapRef: {name: cemnf}
          env:
            - name: CEMNF_API_KEY
              valueFrom:
                secretKeyRef: {name: cemnf, key: api-key}
            - name: CEMNF_OIDC_CLIENT_SECRET
              valueFrom:
                secretKeyRef: {name: cemnf, key: oidc-client-secret, optional: true}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          # Clients look the pods up every 15 s, and DNS may cache for 30 s. SIGTERM waits until they have stopped calling this one.
          lifecycle:
            preStop:
              exec: {command: [sleep, "45"]}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: scratch, mountPath: /tmp}
      volumes:
        - name: scratch
          emptyDir: {sizeLimit: 8Gi}
