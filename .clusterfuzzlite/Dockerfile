# OSS-Fuzz's image holds the compilers and engines. Set the argument to pin it, or to use a mirror.
ARG BASE_BUILDER=gcr.io/oss-fuzz-base/base-builder
FROM ${BASE_BUILDER}
RUN apt-get update && apt-get install -y ninja-build pkg-config \
    zlib1g-dev libpng-dev libwebp-dev libexpat1-dev liblcms2-dev
# The base image's distribution has a meson that is too old.
RUN pip3 install meson
COPY . $SRC/pixvet
WORKDIR $SRC/pixvet
COPY .clusterfuzzlite/build.sh $SRC/
