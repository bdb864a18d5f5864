# Set BASE_BUILDER to OSS-Fuzz's base-builder image, which holds the compilers and engines.
ARG BASE_BUILDER
FROM ${BASE_BUILDER}
RUN apt-get update && apt-get install -y ninja-build pkg-config \
    zlib1g-dev libinih-dev libpng-dev libwebp-dev
# The base image's distribution has a meson that is too old.
RUN pip3 install meson
COPY . $SRC/pixvet
WORKDIR $SRC/pixvet
COPY .clusterfuzzlite/build.sh $SRC/
