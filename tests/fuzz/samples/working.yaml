format: 1
uses: {gauge: exported.yaml}
readings: {shown: 15 g/s}
equations: {K: gauge.curve(shown)}
results: {K: {coverage: 95 %}}
