# The profile for Snakemake 8 and later, which pick it by its name. It needs snakemake-executor-plugin-slurm.
executor: slurm
# default-resources: {slurm_partition: NAME, slurm_account: NAME}
jobs: 100
latency-wait: 60
retries: 2
keep-going: true
