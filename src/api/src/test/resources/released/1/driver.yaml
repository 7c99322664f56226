---
apiVersion: "v1"
kind: "Pod"
metadata:
  creationTimestamp: "2026-03-01T12:00:00Z"
  labels:
    app.kubernetes.io/managed-by: "spark-pricing-operator"
    sparkpricing.dev/attempt: "1"
    sparkpricing.dev/job: "paris"
    sparkpricing.dev/job-uid: "ccbee73c-d81c-3f42-805e-1920409247ec"
    sparkpricing.dev/role: "driver"
    sparkpricing.dev/run: "20260301-120000-000-wvc24"
  name: "paris-b7040720df-1-driver"
  namespace: "team"
  ownerReferences:
  - apiVersion: "sparkpricing.dev/v1alpha1"
    kind: "PricingJob"
    controller: true
    name: "paris"
    uid: "ccbee73c-d81c-3f42-805e-1920409247ec"
  uid: "uid-0"
spec:
  automountServiceAccountToken: true
  containers:
  - args:
    - "driver"
    env:
    - name: "AWS_ACCESS_KEY_ID"
      valueFrom:
        secretKeyRef:
          key: "AWS_ACCESS_KEY_ID"
          name: "keys"
          optional: false
    - name: "AWS_SECRET_ACCESS_KEY"
      valueFrom:
        secretKeyRef:
          key: "AWS_SECRET_ACCESS_KEY"
          name: "keys"
          optional: false
    - name: "AWS_SESSION_TOKEN"
      valueFrom:
        secretKeyRef:
          key: "AWS_SESSION_TOKEN"
          name: "keys"
          optional: true
    - name: "AWS_EC2_METADATA_DISABLED"
      value: "true"
    - name: "PRICING_DRIVER_HEAP"
      value: "1276m"
    - name: "PRICING_ALLOWED_INPUT_HOSTS"
      value: "a.test,*.b.test"
    - name: "PRICING_POD_IP"
      valueFrom:
        fieldRef:
          apiVersion: "v1"
          fieldPath: "status.podIP"
    image: "images.test:5000/pricing:1"
    imagePullPolicy: "IfNotPresent"
    name: "driver"
    resources:
      limits:
        memory: "2Gi"
      requests:
        cpu: "500m"
        memory: "2Gi"
    securityContext:
      allowPrivilegeEscalation: false
      capabilities:
        drop:
        - "ALL"
      readOnlyRootFilesystem: true
    volumeMounts:
    - mountPath: "/tmp"
      name: "tmp"
    - mountPath: "/etc/pricing/auth"
      name: "auth"
      readOnly: true
    - mountPath: "/etc/pricing/run"
      name: "run"
      readOnly: true
  enableServiceLinks: false
  imagePullSecrets:
  - name: "pull"
  restartPolicy: "Never"
  securityContext:
    runAsNonRoot: true
    seccompProfile:
      type: "RuntimeDefault"
  serviceAccountName: "pricing-driver"
  volumes:
  - emptyDir: {}
    name: "tmp"
  - name: "auth"
    secret:
      secretName: "paris-1254fc3af4-auth"
  - configMap:
      name: "paris-b7040720df-1-driver"
    name: "run"
status:
  containerStatuses:
  - name: "driver"
    state:
      running: {}
  phase: "Running"
