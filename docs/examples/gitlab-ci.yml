# Add to .gitlab-ci.yml. Set the CI/CD variable PIXVET_REPOSITORY to the Git URL that you get
# pixvet from.
images:
  image: debian:12
  before_script:
    - apt-get update
    - apt-get install -y ca-certificates git gcc meson pkg-config zlib1g-dev
    - git clone --depth 1 "$PIXVET_REPOSITORY" /opt/pixvet
    - meson setup /opt/pixvet/build /opt/pixvet
    - meson install -C /opt/pixvet/build
  script:
    # The last command gives the job its status, and its log the findings.
    - pixvet check --engine fast --format gitlab -o code-quality.json . || true
    - pixvet check --engine fast --format junit -o junit.xml . || true
    - pixvet check --engine fast .
  artifacts:
    when: always
    reports:
      codequality: code-quality.json
      junit: junit.xml
