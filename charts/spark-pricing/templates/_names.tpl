{{- define "pricing.name" -}}
{{ .Release.Name }}-operator
{{- end }}

{{- define "pricing.labels" -}}
app.kubernetes.io/name: spark-pricing-operator
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/*
jobNamespaces as a JSON list. An upgrade leaves out those that have been deleted, where it could create nothing.
Without a cluster every lookup is empty, which the release's own namespace reveals.
*/}}
{{- define "pricing.jobNamespaces" -}}
{{- $names := uniq .Values.jobNamespaces }}
{{- if and .Release.IsUpgrade (lookup "v1" "Namespace" "" .Release.Namespace) }}
{{- range $name := $names }}
{{- if ne (lookup "v1" "Namespace" "" $name | dig "status" "phase" "") "Active" }}
{{- $names = without $names $name }}
{{- end }}
{{- end }}
{{- end }}
{{- toJson $names }}
{{- end }}

{{/* A value for a variable. The kubelet expands $(NAME) and Quarkus ${name}, so a dollar is refused. */}}
{{- define "pricing.setting" -}}
{{- $text := join "," . }}
{{- if contains "$" $text }}{{ fail (printf "The value %s holds a $. Write it out in full." $text) }}{{ end }}
{{- quote $text }}
{{- end }}
