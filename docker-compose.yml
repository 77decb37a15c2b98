# emgweb on a server, behind a TLS proxy. See docs/deployment.md.

x-emgweb: &emgweb
  image: emgweb:local
  build: .
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  volumes: ["files:/var/lib/emgweb/files"]
  environment:
    DATABASE_URL: postgres://emgweb:${POSTGRES_PASSWORD:?see .env.example}@postgres:5432/emgweb
    REDIS_URL: redis://:${REDIS_PASSWORD:?see .env.example}@redis:6379/0
    EMGWEB_SECRET_KEY: ${EMGWEB_SECRET_KEY:?see .env.example}
    EMGWEB_ENCRYPTION_KEY: ${EMGWEB_ENCRYPTION_KEY:?see .env.example}
    EMGWEB_ALLOWED_HOSTS: ${EMGWEB_ALLOWED_HOSTS:?see .env.example}
    EMGWEB_BEHIND_TLS_PROXY: ${EMGWEB_BEHIND_TLS_PROXY:-true}
    # These are passed on where they are set.
    EMGWEB_API_REQUESTS_PER_MINUTE:
    EMGWEB_IDLE_MINUTES:
    EMGWEB_JOB_SILENCE_S:
    EMGWEB_LOG_FORMAT:
    EMGWEB_LOG_LEVEL:
    EMGWEB_S3_BUCKET:
    EMGWEB_S3_ENDPOINT_URL:
    EMGWEB_S3_REGION:
    AWS_ACCESS_KEY_ID:
    AWS_SECRET_ACCESS_KEY:

x-running: &running
  <<: *emgweb
  restart: unless-stopped
  stop_grace_period: 1m
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

# Celery's processes touch this file every few seconds. Asking them instead would start a Python each time.
x-recently-alive: &recently-alive
  test: ["CMD-SHELL", "find $$EMGWEB_DATA_DIR/alive -mmin -1 | grep -q ."]
  interval: 30s
  start_period: 2m

services:
  postgres:
    image: postgres:15-bookworm
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: emgweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see .env.example}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # By TCP, because the server that creates the database listens only on a socket.
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "emgweb"]
      interval: 5s
      start_period: 1m

  redis:
    image: redis:7.2-bookworm
    restart: unless-stopped
    command: ["redis-server", "--appendonly", "yes", "--requirepass", "${REDIS_PASSWORD:?see .env.example}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?see .env.example}
    volumes: ["redis:/data"]
    healthcheck:
      test: ["CMD", "redis-cli", "-e", "ping"]
      interval: 5s
      start_period: 1m

  migrate:
    <<: *emgweb
    command: emgweb migrate --no-input
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *running
    command: gunicorn --config python:emgweb.service.gunicorn --bind 0.0.0.0:8000 --workers ${EMGWEB_WEB_PROCESSES:-2}
    # On loopback only: whoever reaches this port is believed about the client's address.
    ports: ["127.0.0.1:${EMGWEB_PORT:-8000}:8000"]
    healthcheck:
      test: ["CMD", "python", "-c", "import urllib.request as r; r.build_opener(r.ProxyHandler({})).open('http://127.0.0.1:8000/healthz')"]
      interval: 15s
      timeout: 10s
      start_period: 1m

  analysis:
    <<: *running
    command: celery --app emgweb.celery --quiet worker --queues analysis --hostname analysis@%h --concurrency 1 --without-gossip --without-mingle
    deploy:
      replicas: ${EMGWEB_ANALYSIS_WORKERS:-2}
    healthcheck: *recently-alive

  training:
    <<: *running
    command: celery --app emgweb.celery --quiet worker --queues training --hostname training@%h --concurrency 1 --without-gossip --without-mingle
    deploy:
      replicas: ${EMGWEB_TRAINING_WORKERS:-1}
    healthcheck: *recently-alive

  beat:
    <<: *running
    command: celery --app emgweb.celery --quiet beat
    healthcheck: *recently-alive

volumes:
  files:
  postgres:
  redis:
