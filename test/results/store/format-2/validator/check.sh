echo "Cost $(cat "$2")"
