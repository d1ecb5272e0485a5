# Two nodes on one PostgreSQL. See docs/deployment.md.
x-node: &node
  build: .
  restart: unless-stopped
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    CAPGRAPH_DATABASE: postgres://capgraph@postgres:5432/capgraph
    # Outside the URL, so that it needs no escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    CAPGRAPH_ADMIN_TOKEN: ${CAPGRAPH_ADMIN_TOKEN:?Set CAPGRAPH_ADMIN_TOKEN}

services:
  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: capgraph
      POSTGRES_DB: capgraph
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, which stays closed while the image sets up a new database.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, capgraph]
      interval: 2s
      retries: 30

  node-1:
    <<: *node
    ports:
      - 127.0.0.1:4001:4000

  node-2:
    <<: *node
    ports:
      - 127.0.0.1:4002:4000

volumes:
  postgres:
