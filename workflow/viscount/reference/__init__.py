"""Today's data, from CoolProp and chemicals, each curve with its source and range."""
