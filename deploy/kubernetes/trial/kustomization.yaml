# A trial, with its own PostgreSQL and Redis. It has no backups and no TLS, and is reached with `kubectl port-forward`.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cemnf
resources:
  - ../base
  - postgres.yaml
  - redis.yaml
images:
  - {name: cemnf, newTag: 0.2.0}
patches:
  - path: solver.yaml
  - path: web.yaml
