name: prognostics
infra:
  provider: bicep
  path: infra/azure
  module: main
services:
  api:
    project: functions
    language: dotnet
    host: function
hooks:
  # Event Grid checks a webhook when it is subscribed, and the webhook's key exists only once the code is deployed.
  postdeploy:
    posix:
      shell: sh
      run: az deployment group create --subscription "$AZURE_SUBSCRIPTION_ID" --resource-group "$AZURE_RESOURCE_GROUP" --template-file infra/azure/events.bicep --parameters appName="$FUNCTION_APP_NAME" topicName="$EVENT_TOPIC_NAME" --output none
    windows:
      shell: pwsh
      run: az deployment group create --subscription $env:AZURE_SUBSCRIPTION_ID --resource-group $env:AZURE_RESOURCE_GROUP --template-file infra/azure/events.bicep --parameters appName=$env:FUNCTION_APP_NAME topicName=$env:EVENT_TOPIC_NAME --output none
