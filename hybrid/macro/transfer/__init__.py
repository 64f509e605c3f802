"""The only code that moves a vehicle. It asks the rules of `link`, `node` and `lanes`."""
