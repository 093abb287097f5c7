from tests.campaign.conftest import cli, cluster  # noqa: F401
