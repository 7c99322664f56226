# Teaches Argo CD a PricingJob's health:
#   kubectl patch configmap argocd-cm --namespace argocd --patch-file k8s/gitops/argocd/health.yaml
data:
  resource.customizations.health.sparkpricing.dev_PricingJob: |
    local health = {
      Pending = "Progressing",
      Queued = "Progressing",
      Running = "Progressing",
      Succeeded = "Healthy",
      Failed = "Degraded",
      Suspended = "Suspended",
    }
    local status = obj.status
    if status == nil or status.phase == nil or status.observedGeneration ~= obj.metadata.generation then
      return {status = "Progressing", message = "The operator has not yet seen this spec."}
    end
    local message = ""
    for _, condition in ipairs(status.conditions or {}) do
      if condition.type == "Reconciling" then
        message = condition.reason .. ": " .. (condition.message or "")
      end
    end
    return {status = health[status.phase] or "Unknown", message = message}
