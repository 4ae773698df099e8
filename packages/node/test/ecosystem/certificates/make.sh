#!/bin/sh
# Makes the certificates that the TLS tests and the manual use. Their keys protect nothing.
set -eu
cd "$(dirname "$0")"
KEY="-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes"

openssl req -x509 $KEY -days 36500 -subj "/CN=effect-uv test CA" -keyout ca.key -out ca.pem
openssl req -x509 $KEY -days 36500 -subj /CN=stranger -addext subjectAltName=DNS:localhost \
  -keyout stranger.key -out stranger.pem

# name, alternative names, days
issue() {
  openssl req -new $KEY -subj "/CN=$1" -addext "subjectAltName=$2" -keyout "$1.key" |
    openssl x509 -req -CA ca.pem -CAkey ca.key -copy_extensions copy -days "$3" -out "$1.pem"
}
issue server DNS:localhost,IP:127.0.0.1 36500
issue wildcard "DNS:*.example.test" 36500
issue client DNS:client 36500
issue expired DNS:localhost -1
rm ca.key
