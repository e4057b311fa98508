# Production, with a PostgreSQL and a Redis that you run. Change the image and Traefik's namespace here, and the hosts in ingress.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cemnf
resources:
  - ../base
  - ingress.yaml
images:
  - {name: cemnf, newName: example.com/cemnf, newTag: 0.2.0}
configMapGenerator:
  - name: cemnf
    behavior: merge
    literals:
      - CEMNF_BEHIND_PROXY=true
patches:
  - target: {kind: HorizontalPodAutoscaler}
    patch: |
      - {op: replace, path: /spec/minReplicas, value: 2}
  # An open page lives in one pod, so a browser must keep to it.
  - target: {kind: Service, name: cemnf-web}
    patch: |
      - op: add
        path: /metadata/annotations
        value:
          traefik.ingress.kubernetes.io/service.sticky.cookie: "true"
          traefik.ingress.kubernetes.io/service.sticky.cookie.secure: "true"
          traefik.ingress.kubernetes.io/service.sticky.cookie.httponly: "true"
  # Behind a proxy, the pods believe what a caller says of its address. So only the proxy and our own pods may call.
  - target: {kind: NetworkPolicy, name: cemnf-(solver|web)}
    patch: |
      - op: add
        path: /spec/ingress/0/from
        value:
          - namespaceSelector:
              matchLabels: {kubernetes.io/metadata.name: traefik}
          - podSelector:
              matchLabels: {app.kubernetes.io/name: cemnf}
