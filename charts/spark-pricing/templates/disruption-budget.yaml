{{- if gt (int .Values.operator.replicas) 1 }}
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: {{ include "pricing.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "pricing.labels" . | nindent 4 }}
spec:
  maxUnavailable: 1
  unhealthyPodEvictionPolicy: AlwaysAllow
  selector:
    matchLabels: {{- include "pricing.labels" . | nindent 6 }}
{{- end }}
