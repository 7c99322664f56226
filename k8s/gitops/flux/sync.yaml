apiVersion: source.toolkit.fluxcd.io/v1
kind: GitRepository
metadata:
  name: pricing
  namespace: flux-system
spec:
  url: https://git.example.org/team/pricing.git
  ref: {branch: main}
  interval: 1m
---
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata:
  name: pricing
  namespace: flux-system
spec:
  sourceRef: {kind: GitRepository, name: pricing}
  path: ./jobs
  targetNamespace: pricing
  interval: 10m
  prune: true
  # Flux reads the job's conditions by itself. The timeout must cover a run and its wait in the queue.
  wait: true
  timeout: 1h
