# Needs POSTGRES_PASSWORD and HUBASP_API_KEY in .env; see docs/deployment.md.
name: hubasp

x-hubasp: &hubasp
  build: .
  init: true
  restart: unless-stopped
  environment:
    HUBASP_DATABASE_URL: &database ${HUBASP_DATABASE_URL:-postgresql://hubasp@postgres/hubasp}
    PGPASSWORD: &password ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    HUBASP_BROKER_URL: ${HUBASP_BROKER_URL:-redis://redis:6379/0}
    HUBASP_API_KEY: ${HUBASP_API_KEY:?set HUBASP_API_KEY in .env}
    HUBASP_WEBHOOK_SECRET: ${HUBASP_WEBHOOK_SECRET:-}
    HUBASP_WEBHOOK_ALLOW: ${HUBASP_WEBHOOK_ALLOW:-}
    HUBASP_PROXIES: ${HUBASP_PROXIES:-}
    HUBASP_CONCURRENCY: ${HUBASP_CONCURRENCY:-}
    HUBASP_THREADS: ${HUBASP_THREADS:-}
    HUBASP_SHORT_SECONDS: ${HUBASP_SHORT_SECONDS:-}
    HUBASP_LEASE_SECONDS: ${HUBASP_LEASE_SECONDS:-}
    HUBASP_STALL_SECONDS: ${HUBASP_STALL_SECONDS:-}
    HUBASP_MAX_QUEUED: ${HUBASP_MAX_QUEUED:-}
    HUBASP_API_PROCESSES: ${HUBASP_API_PROCESSES:-}
    HUBASP_LOG_LEVEL: ${HUBASP_LOG_LEVEL:-}
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: hubasp
      POSTGRES_PASSWORD: *password
      # For pg_dump, so that a backup is of the database that is in use.
      HUBASP_DATABASE_URL: *database
      PGPASSWORD: *password
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the image's first set-up already answers on the socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, hubasp]
      interval: 5s
      retries: 12

  redis:
    image: redis:7
    restart: unless-stopped
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

  migrate:
    <<: *hubasp
    command: [migrate]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  api:
    <<: *hubasp
    command: [api, --host, 0.0.0.0, --port, "8000"]
    ports:
      - ${HUBASP_PUBLISH:-127.0.0.1:8000}:8000
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as u; u.build_opener(u.ProxyHandler({})).open('http://127.0.0.1:8000/healthz')"]
      interval: 10s
      start_period: 30s

  worker:
    <<: *hubasp
    command: [worker, --health-file, /tmp/healthy]
    stop_grace_period: 20s
    deploy:
      replicas: 2
    healthcheck:
      test: [CMD-SHELL, 'test -n "$$(find /tmp/healthy -mmin -1)"']
      interval: 10s
      start_period: 5m

volumes:
  postgres:
  redis:
