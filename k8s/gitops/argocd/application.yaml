apiVersion: argoproj.io/v1alpha1
kind: Application
metadata:
  name: pricing
  namespace: argocd
spec:
  project: default
  source:
    repoURL: https://git.example.org/team/pricing.git
    targetRevision: main
    path: jobs
  destination:
    server: https://kubernetes.default.svc
    namespace: pricing
  syncPolicy:
    # The operator neither edits nor deletes a job, so self-healing starts no run.
    automated: {prune: true, selfHeal: true}
