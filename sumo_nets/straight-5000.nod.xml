<nodes>
    <node id="a" x="0" y="0" />
    <node id="b" x="2000" y="0" />
    <node id="c" x="3000" y="0" />
    <node id="d" x="5000" y="0" />
</nodes>
