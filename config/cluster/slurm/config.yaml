# The profile for Snakemake 7, which submits each shard with sbatch. Add your --partition and --account to the command.
cluster: >-
  sbatch --parsable --job-name=darkshower --cpus-per-task={threads} --mem={resources.mem_mb}
  --time={resources.minutes}
cluster-status: job_status.sh
cluster-cancel: scancel
jobs: 100
latency-wait: 60
restart-times: 2
keep-going: true
max-status-checks-per-second: 1
