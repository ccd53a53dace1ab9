name: Build

on: [push, pull_request]

permissions:
  contents: read

jobs:
  linux:
    strategy:
      fail-fast: false
      matrix:
        debian: [12, 13]
    runs-on: ubuntu-latest
    container: debian:${{ matrix.debian }}
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
      - run: ci/package
      - uses: actions/upload-artifact@v4
        with:
          name: debian-${{ matrix.debian }}
          path: build/packages

  # The other systems take the built-in HRTF from the same package as Linux does.
  hrtf:
    runs-on: ubuntu-latest
    container: debian:13
    steps:
      - run: apt-get update && apt-get install -y libmysofa1
      - uses: actions/upload-artifact@v4
        with:
          name: hrtf
          path: /usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa

  desktop:
    needs: hrtf
    strategy:
      fail-fast: false
      matrix:
        system: [macos-14, windows-2022]
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: hrtf
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 21
      - name: Install libsndfile
        if: runner.os == 'macOS'
        run: brew install libsndfile
      - name: Install libsndfile
        if: runner.os == 'Windows'
        run: |
          vcpkg install libsndfile:x64-windows
          echo "$VCPKG_INSTALLATION_ROOT/installed/x64-windows/bin" >> "$GITHUB_PATH"
      - name: Build
        run: |
          cmake -S . -B build "-DTRAGUS_HRTF=$GITHUB_WORKSPACE/MIT_KEMAR_normal_pinna.sofa"
          cmake --build build --config Release --parallel 3 --target tragus_dist
          build/dist/bin/tragus presets
          cpack --config build/CPackConfig.cmake -C Release
      - name: Validate the Audio Unit
        if: runner.os == 'macOS'
        run: |
          mkdir -p ~/Library/Audio/Plug-Ins/Components
          cp -R build/dist/Tragus.component ~/Library/Audio/Plug-Ins/Components
          killall -9 AudioComponentRegistrar || true
          auval -v aufx Trg1 Trgs
          # auval would also pass the fallback downmix.
          if grep 'stereo downmix' ~/Library/Logs/Tragus/plugin.log; then exit 1; fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: build/packages/tragus-*
