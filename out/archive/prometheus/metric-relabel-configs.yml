- action: drop
  source_labels:
    - __name__
  regex: flink_taskmanager_job_task_(numBuffers.*)
