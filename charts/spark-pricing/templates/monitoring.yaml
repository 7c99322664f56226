{{- define "pricing.monitored" }}
metadata:
  name: {{ include "pricing.name" . }}
  namespace: {{ .Release.Namespace | quote }}
  labels: {{- include "pricing.labels" . | nindent 4 }}
    {{- with .Values.monitoring.labels }}{{ toYaml . | nindent 4 }}{{ end }}
{{- end }}

{{- if .Values.monitoring.serviceMonitor }}
---
apiVersion: v1
kind: Service
{{- include "pricing.monitored" . }}
spec:
  clusterIP: None
  selector: {{- include "pricing.labels" . | nindent 4 }}
  ports:
    - {name: http, port: 8080}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
{{- include "pricing.monitored" . }}
spec:
  selector:
    matchLabels: {{- include "pricing.labels" . | nindent 6 }}
  endpoints:
    - {port: http, path: /metrics}
{{- end }}

{{- if .Values.monitoring.rules }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
{{- include "pricing.monitored" . }}
spec: {{- .Files.Get "files/rules.yaml" | nindent 2 }}
{{- end }}

{{- if .Values.monitoring.dashboard }}
---
apiVersion: v1
kind: ConfigMap
{{- include "pricing.monitored" . }}
    grafana_dashboard: "1"
data:
  spark-pricing.json: {{ .Files.Get "files/dashboard.json" | toJson }}
{{- end }}
