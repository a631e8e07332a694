name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  reproduce:
    if: github.event_name != 'schedule'
    runs-on: ubuntu-latest
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.14"] # the oldest and the newest that we support
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: envs/requirements*.txt
      - run: .ci/run
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: figures-and-report-${{ matrix.python }}
          path: |
            figures/
            results/figures/
            results/audit.csv
            results/report.html
            logs/
      - if: matrix.python == '3.11'
        uses: actions/upload-pages-artifact@v5
        with:
          path: results/site

  # To turn this on, set Pages' source to GitHub Actions, and the repository's variable PUBLISH_REPORT to true.
  publish:
    if: vars.PUBLISH_REPORT == 'true' && github.ref == 'refs/heads/main'
    needs: reproduce
    runs-on: ubuntu-latest
    timeout-minutes: 10
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5

  download:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      # `verify` fails if the live data change a verdict, or if our own numbers have drifted.
      - run: ./reproduce all latest verify --keep-going --config source=download
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: from-live-data
          path: |
            figures/
            results/audit.csv
            results/downloads/
            results/latest/
            logs/
