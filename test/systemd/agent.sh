# Runs in the guest. Each line on the second serial port is a script in base64; the answer is its exit code and output.
stty -F /dev/ttyS1 raw -echo
exec 3<>/dev/ttyS1
ln -s /opt/payload/node /usr/local/bin/node
ln -s /opt/payload/package/dist/runner/cli/main.js /usr/local/bin/itc
echo ready >&3
while read -r script <&3; do
  bash -ec "$(base64 -d <<<"$script")" </dev/null >/run/agent.out 2>&1 3>&-
  echo "$? $(base64 -w0 /run/agent.out)" >&3
  rm /run/agent.out
done
