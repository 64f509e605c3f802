<nodes>
    <node id="a" x="0" y="0" />
    <node id="b" x="200" y="0" />
    <node id="c" x="300" y="0" />
    <node id="d" x="500" y="0" />
</nodes>
