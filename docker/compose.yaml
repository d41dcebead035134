# Every role and the embedded broker in one container. See docs/deployment.md.
name: spinwatch

services:
  spinwatch:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: [run]
    environment:
      SPINWATCH_ADMIN_TOKEN: ${ADMIN_TOKEN:?set ADMIN_TOKEN to 16 or more random characters}
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - data:/data
      - ${MUSIC:?set MUSIC to the absolute path of your audio files}:/music:ro
    init: true
    restart: unless-stopped
    stop_grace_period: 1m

volumes:
  data:
