# Run `mkdir -p inbox` first. The dashboard is at http://127.0.0.1:5080, and files dropped into ./inbox are calibrated.
x-calibrate: &calibrate
  build: .
  restart: unless-stopped
  depends_on:
    database:
      condition: service_healthy

x-database: &database
  CALIBRATE_Database: Host=database;Database=calibrate;Username=calibrate;Password=${POSTGRES_PASSWORD:?};GSS Encryption Mode=Disable

services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: calibrate
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username calibrate
      interval: 2s
      retries: 30

  serve:
    <<: *calibrate
    command: serve --workers 0
    environment:
      <<: *database
      CALIBRATE_AccessKey: ${CALIBRATE_ACCESS_KEY:?}
    ports:
      - 127.0.0.1:5080:5080
    volumes:
      - home:/data
      - type: bind
        source: ./inbox
        target: /data/inbox
        read_only: true
        bind:
          # Docker would make a missing folder as root's, and you could not drop files into it.
          create_host_path: false

  worker:
    <<: *calibrate
    command: worker
    environment: *database
    deploy:
      replicas: 2

volumes:
  database:
  home:
