export const PYTHON_LINK = /(^|\/)bin\/(python|pypy)[\d.]*$/;

export const VIRTUALENV_ADVICE =
  'A virtualenv only links to a Python that is installed elsewhere. Leave it out, install the packages with ' +
  '"pip install --target packages NAME", and use "command: [python3, ...]" with "env: { PYTHONPATH: packages }".';
