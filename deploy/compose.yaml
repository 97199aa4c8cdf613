# Put NISEL_HOST, EMAIL_URL, NISEL_FROM_EMAIL and POSTGRES_PASSWORD in deploy/.env, then:
#   docker compose -f deploy/compose.yaml up -d
name: nisel

x-nisel: &nisel
  build: { context: .., dockerfile: deploy/Dockerfile }
  restart: unless-stopped
  volumes: ["data:/data"]
  environment:
    NISEL_URL: https://${NISEL_HOST:?the site's domain name}
    DATABASE_URL: postgres://nisel:${POSTGRES_PASSWORD:?letters and digits}@postgres/nisel
    REDIS_URL: redis://redis:6379/0
    EMAIL_URL: ${EMAIL_URL:?the mail server}
    NISEL_FROM_EMAIL: ${NISEL_FROM_EMAIL:?the sender of the site's mail}
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_started }

services:
  migrate:
    <<: *nisel
    command: migrate
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }
  web:
    <<: *nisel
    command: web --host 0.0.0.0 --processes 2
  worker:
    <<: *nisel
    command: worker
    cpu_shares: 128 # Pages come first.
    deploy: { replicas: 2 }
  proxy:
    image: caddy:2
    restart: unless-stopped
    command: caddy reverse-proxy --from ${NISEL_HOST} --to web:8000
    ports: ["80:80", "443:443"]
    volumes: ["certificates:/data"]
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: nisel
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck: { test: pg_isready -h 127.0.0.1 -U nisel, interval: 2s, retries: 30 }
  redis:
    image: redis:7
    restart: unless-stopped

volumes: { data: {}, postgres: {}, certificates: {} }
