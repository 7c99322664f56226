# A price model from 1,500 synthetic listings, with no cluster:
#
#   ./pricing run k8s/examples/quickstart.yaml
#
# On a cluster, the two paths are s3a:// addresses and nothing else changes.
apiVersion: sparkpricing.dev/v1alpha1
kind: PricingJob
metadata:
  name: quickstart
spec:
  input:
    paths: [data/listings.csv]  # made by: ./pricing sample --out k8s/examples/data/listings.csv
  output:
    path: out/quickstart
  display: {currency: EUR, per: night}
